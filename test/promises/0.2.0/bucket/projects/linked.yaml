version: 1
schedule:
  file: plan.xer
  encoding: windows-1252
  units: { wbs: 2, except: [Grid connection] }
  reorder: true
  weatherAllowance: 0.05
  rules:
    - { match: { code: { Trade: Civil } }, stoppedBy: [frost, rain10], costPerDay: 3000 }
    - match: { name: [Erection], wbs: "*Turbine*" }
      stoppedBy: [wind]
      cost: 800000
      costPerDay: 14000
      idleCostPerDay: 9000
      crews: 1
      crewOptions: [1, 2]
      mobilizationCost: 90000
      standDownCost: 200000
      price: 1800000
    - { match: { id: M20 }, penaltyPerDay: 5000 }
weather:
  coefficients:
    frost: [0.7, 0.8, 0.9, 1, 1, 1, 1, 1, 1, 1, 0.9, 0.8]
    rain10: [0.95, 0.95, 1, 1, 0.95, 0.95, 0.9, 0.9, 0.95, 0.95, 0.95, 0.95]
    wind: [0.9, 0.9, 0.95, 0.95, 1, 1, 1, 1, 1, 0.95, 0.95, 0.9]
start: { earliest: 2027-01-04, latest: 2027-03-01 }
finance:
  indirectCostPerDay: 3000
  valuation: npv
  discount: { perYear: 0.08 }
  contract: { type: per-unit }
search: { iterations: 1000, restarts: 2, crewStarts: true }
