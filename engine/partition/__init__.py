"""One connected zone per source, and the pipes between zones."""
