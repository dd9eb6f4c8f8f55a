name: Seminar places
description: Only the students rank, so a lottery or a goal decides among them. The people are made up.
words: {college: seminar}

students:
  ana: {name: Ana, preferences: [ethics, logic]}
  bo: {name: Bo, preferences: [ethics]}
  chen: {name: Chen, preferences: [ethics]}
  dee: {name: Dee, preferences: [logic, ethics]}

colleges:
  ethics: {name: Ethics, capacity: 2}
  logic: {name: Logic, capacity: 2}
