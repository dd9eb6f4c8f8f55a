"""A student's explanation as a letter: where she is placed, and why not at each college that she prefers.

`facts` looks up what is true of each such college, and `rivals` what decided between her and those who are there.
`opening` tells her own outcome, and `compose` says each kind of fact once. A letter names no other student.
"""
