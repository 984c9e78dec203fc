version: 1
name: Stored with 0.2.0
currency: EUR
start: { earliest: 2027-03-01, latest: 2027-05-01 }
calendar:
  holidays: [2027-03-29]
  closed: [{ from: 12-24, to: 01-01 }]
  extraWorkdays: [2027-04-10]
calendars:
  cranes: { workdays: [mon, tue, wed, thu, fri, sat], country: none, holidays: [2027-05-03], extraWorkdays: [2027-05-09] }
  nesting: { closed: [{ from: 2027-04-12, to: 2027-04-16 }] }
weather:
  files: [log.csv]
  combine: joint
  table:
    year: Year
    month: Month
    day: Day
    missing: -999
    meanTemperature: { column: Temp, unit: C, scale: 0.1 }
    maxTemperature: { column: High, unit: C, scale: 0.1, missing: 999 }
    precipitation: { column: Rain, unit: mm, trace: -1, blank: none }
    wind: { column: Speed, unit: km/h, heightM: 10, file: log }
    snow: { column: Kind, values: [S], ifCold: [U], blank: none }
    thunder: { column: Kind, values: [T], blank: none }
crews:
  - name: Groundworkers
    count: 1
    crewOptions: [1, 2]
    idleCostPerDay: 70
    mobilizationCost: 300
    standDownCost: 400
    calendar: cranes
    move: { days: 0.25, daysPerKm: 0.1, daysBetweenAreas: 1, cost: 20, costPerKm: 10, costBetweenAreas: 90 }
activities:
  - { name: Road, crew: Groundworkers, stoppedBy: [rain10, snow], costPerDay: 100, calendar: nesting }
  - { name: Base, crews: unlimited, stoppedBy: [frost], limits: { heatC: 24, rainMm: 6 }, waitAfterDays: 7 }
  - name: Cable
    crew: Groundworkers
    after: [{ activity: Road, type: start-to-start, lagDays: 2, calendar: cranes, waitDays: 1 }]
  - name: Lift
    after: [Base, { activity: Cable, type: finish-to-finish, lagDays: -1 }]
    calendar: cranes
    stoppedBy: [storm]
    limits: { windMs: 12, workingHeightM: 80, windShear: 0.15 }
    costPerDay: 900
    idleCostPerDay: 500
    crewOptions: [1, 2]
    mobilizationCost: 2000
    standDownCost: 3500
    move: { days: 0.5, daysPerKm: 0.3, daysBetweenAreas: 2, cost: 100, costPerKm: 200, costBetweenAreas: 1500 }
unitTypes:
  mast: { days: [4, 6, 3, 2], cost: [2000, 5000, 900, 9000], price: 34000, area: North, notBefore: { Lift: 30 } }
units:
  - { id: A, type: mast, position: { x: 0, y: 0 } }
  - { id: B, type: mast, position: { x: 900, y: 200 }, notBefore: { Lift: 2027-04-26 } }
  - { id: C, type: mast, position: { x: 2500, y: -400 }, area: South, price: 36000, after: [A] }
  - { id: D, type: mast, days: [7, 6, 5, 3], position: { x: 300, y: 700 }, deadline: 2027-05-07, penaltyPerDay: 150 }
tasks:
  - { name: Permit, days: 0, availableFrom: 2027-03-02, marks: start }
  - name: Substation
    days: 9
    cost: 6000
    costPerDay: 120
    crew: Groundworkers
    calendar: nesting
    stoppedBy: [rain10]
    limits: { coldC: -3 }
    waitAfterDays: 2
    deadline: 2027-04-30
    penaltyPerDay: 80
  - { name: Energized, days: 0, marks: finish }
links:
  - { from: { task: Permit }, to: { task: Substation } }
  - { from: { unit: A, activity: Road }, to: { task: Substation }, type: start-to-finish, lagDays: 3, calendar: cranes }
  - { from: { task: Substation }, to: { task: Energized }, waitDays: 3 }
  - { from: { task: Energized }, to: { unit: C, activity: Lift } }
finance:
  indirectCostPerDay: 200
  valuation: npv
  discount: { perYear: 0.08 }
  overdraft: { perYear: 0.12 }
  contract: { type: per-unit, stages: [{ activity: Base, share: 0.3 }] }
  retention: { share: 0.05, releaseLag: 6 }
  advance: 0.1
  creditLimit: 90000
search: { iterations: 1000, restarts: 2, crewStarts: true, keepOrder: false }
progress:
  started: 2027-03-01
  asOf: 2027-03-10
  outOfSequence: override
  tasks:
    - { task: Permit, start: 2027-03-02 }
    - { unit: A, activity: Road, start: 2027-03-01, finish: 2027-03-08+0.5, crew: 1 }
    - { unit: A, activity: Base, start: 2027-03-09, percentComplete: 20, remainingDays: 5.5 }
