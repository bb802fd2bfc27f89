"""ReportLab: a frozen document in, PDF bytes out."""
