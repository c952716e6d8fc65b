"""Results as text, JSON, HTML, tables and plots."""
