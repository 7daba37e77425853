"""The Processing provider: layers in, the engine, layers out."""
