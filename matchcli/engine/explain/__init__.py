"""Why a student does not have a contract that she prefers, for the office and as a letter. Start with `explainer`."""
