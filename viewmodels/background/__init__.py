"""Threads, processes and the collector."""
