"""The station master's pages."""
