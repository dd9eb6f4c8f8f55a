rule: order
unit: '£'
students:
  '1041':
    name: Ana
    email: ana@example.org
    preferences: [Research Grant, Travel Bursary]
  '1042':
    name: Bo
    email: bo@example.org
    preferences: [Research Grant, Travel Bursary]
  '1043':
    name: Chen
    email: chen@example.org
    preferences: [Research Grant, Travel Bursary]
  '1044':
    name: Dee
    email: dee@example.org
    preferences: [Travel Bursary, Research Grant]
  '1045':
    name: Eli
    email: eli@example.org
    preferences: [Research Grant, Travel Bursary]
  '1046':
    name: Fay
    email: fay@example.org
    preferences: [Travel Bursary, Research Grant]
colleges:
  Research Grant:
    budget: 6000
    offers: {'1041': [4000], '1042': [3000], '1043': [2500], '1044': [1500], '1045': [1000], '1046': [
        1000]}
    utilities:
      '1041': 95
      '1042': 88
      '1043': 74
      '1044': 70
      '1045': 52
      '1046': 45
  Travel Bursary:
    budget: 4000
    offers: {'1041': [4000], '1042': [3000], '1043': [2500], '1044': [1500], '1045': [1000], '1046': [
        1000]}
    utilities:
      '1041': 95
      '1042': 88
      '1043': 74
      '1044': 70
      '1045': 52
      '1046': 45
