from tesis._report.tables.headings import spans

__all__ = ["spans"]
