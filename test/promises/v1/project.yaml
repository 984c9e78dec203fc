version: 1
name: Stored with version 1
currency: EUR
start: { earliest: 2027-03-01, latest: 2027-04-01 }
calendar: { holidays: [2027-03-29] }
weather: { station: XXM00001234, years: 2022, combine: joint }
activities:
  - { name: Walls, stoppedBy: [frost, rain10], costPerDay: 100, waitAfterDays: 2 }
  - { name: Roof, limits: { windMs: 9 }, costPerDay: 200, idleCostPerDay: 50 }
unitTypes:
  house: { days: [5, 3], cost: [2000, 700] }
units:
  - { id: A, days: [4, 2], cost: [1000, 500], availableFrom: 2 }
  - { id: B, type: house, deadline: 2027-03-20, penaltyPerDay: 40 }
milestones:
  - { unitsComplete: 2, deadline: 30, penaltyPerDay: 10 }
finance:
  indirectCostPerDay: 10
  billing: monthly
  discount: { perYear: 0.1 }
  overdraft: { perPeriod: 0.01 }
  contract: { type: fixed-price, price: 10000 }
search: { iterations: 200, crewStarts: true }
progress:
  started: 2027-03-01
  asOf: 2027-03-03
  tasks:
    - { unit: B, activity: Walls, start: 2027-03-01, percentComplete: 50 }
