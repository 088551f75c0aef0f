"""What users configure: checked parameters, ranges, plug-ins and optional libraries."""
