"""A reader for each thing that the tables say: colleges, groups, students, scores, criteria and rankings."""
