"""Planners: what decides where the tugs sail."""
