"""From an office's tables to a recipe and its doubts. All guessing and all word lists are here.

`interview` asks questions round a `proposal`, which takes these steps: the `shape` of each table, the `layouts` of its
lists, the other columns of the `students` and of the `colleges`, and a `review`. Each step works on a `context`, and
goes by `clues`.
"""
