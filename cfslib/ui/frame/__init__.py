"""What every dashboard shares: its state, form, toolbar and report."""
