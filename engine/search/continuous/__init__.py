"""Sizes made continuous: the relaxation, and the search over patterns of flow."""
