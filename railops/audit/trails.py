from railops.audit.authority_history import entries_of, refusals_before

__all__ = ["entries_of", "refusals_before"]
