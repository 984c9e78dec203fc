# From plan.xer (P6 XER). With no weather, 27 of 27 unfinished tasks have the source's first and last day.
version: 1
name: North ridge wind farm
currency: EUR
finance: { contract: {type: none}, valuation: npv }
start: { earliest: "2027-01-04", latest: "2027-01-04" }
search: {  }
calendar: { workdays: [mon, tue, wed, thu, fri], holidays: ["2027-01-06", "2027-03-29", "2027-05-03", "2027-05-27", "2027-11-01", "2027-11-11", "2027-12-24", "2028-01-06", "2028-04-17", "2028-05-01", "2028-05-03"], extraWorkdays: [] }
activities:
  - { name: Access road, after: [], crews: 1 }
  - { name: Concrete foundation, after: [Access road], crews: 1 }
  - { name: Erection, after: [{activity: Concrete foundation, lagDays: 10}], crews: 1 }
  - { name: Commissioning, after: [Erection], crews: 1 }
units:
  - { id: Turbine 1, days: [25, 16, 8, 5], cost: [45000, 190000, 900000, 20000] }
  - { id: Turbine 2, days: [6, 12, 6, 4], cost: [45000, 190000, 900000, 20000] }
  - { id: Turbine 3, days: [15, 20, 8, 5], cost: [45000, 190000, 900000, 20000] }
  - { id: Turbine 4, days: [5, 12, 6, 4], cost: [45000, 190000, 900000, 20000] }
  - { id: Turbine 5, days: [8, 16, 8, 5], cost: [45000, 190000, 900000, 20000] }
  - { id: Turbine 6, days: [7, 12, 6, 4], cost: [45000, 190000, 900000, 20000] }
tasks:
  - { name: Site handed over, days: 0, marks: start }
  - { name: Substation, days: 70, cost: 800000 }
  - { name: Taking over, days: 0, marks: finish, deadline: "2027-09-30", penaltyPerDay: 0 }
links:
  - { from: {task: Site handed over}, to: {unit: Turbine 1, activity: Access road} }
  - { from: {unit: Turbine 1, activity: Commissioning}, to: {task: Taking over} }
  - { from: {task: Site handed over}, to: {unit: Turbine 2, activity: Access road} }
  - { from: {unit: Turbine 2, activity: Commissioning}, to: {task: Taking over} }
  - { from: {task: Site handed over}, to: {unit: Turbine 3, activity: Access road} }
  - { from: {unit: Turbine 3, activity: Commissioning}, to: {task: Taking over} }
  - { from: {task: Site handed over}, to: {unit: Turbine 4, activity: Access road} }
  - { from: {unit: Turbine 4, activity: Commissioning}, to: {task: Taking over} }
  - { from: {task: Site handed over}, to: {unit: Turbine 5, activity: Access road} }
  - { from: {unit: Turbine 5, activity: Commissioning}, to: {task: Taking over} }
  - { from: {task: Site handed over}, to: {unit: Turbine 6, activity: Access road} }
  - { from: {unit: Turbine 6, activity: Commissioning}, to: {task: Taking over} }
  - { from: {task: Site handed over}, to: {task: Substation} }
  - { from: {task: Substation}, to: {task: Taking over} }
taskIds:
  - { id: M10, task: Site handed over }
  - { id: S10, task: Substation }
  - { id: M20, task: Taking over }
  - { id: T1-10, unit: Turbine 1, activity: Access road }
  - { id: T2-10, unit: Turbine 2, activity: Access road }
  - { id: T3-10, unit: Turbine 3, activity: Access road }
  - { id: T4-10, unit: Turbine 4, activity: Access road }
  - { id: T5-10, unit: Turbine 5, activity: Access road }
  - { id: T6-10, unit: Turbine 6, activity: Access road }
  - { id: T1-20, unit: Turbine 1, activity: Concrete foundation }
  - { id: T2-20, unit: Turbine 2, activity: Concrete foundation }
  - { id: T3-20, unit: Turbine 3, activity: Concrete foundation }
  - { id: T4-20, unit: Turbine 4, activity: Concrete foundation }
  - { id: T5-20, unit: Turbine 5, activity: Concrete foundation }
  - { id: T6-20, unit: Turbine 6, activity: Concrete foundation }
  - { id: T1-30, unit: Turbine 1, activity: Erection }
  - { id: T2-30, unit: Turbine 2, activity: Erection }
  - { id: T3-30, unit: Turbine 3, activity: Erection }
  - { id: T4-30, unit: Turbine 4, activity: Erection }
  - { id: T5-30, unit: Turbine 5, activity: Erection }
  - { id: T6-30, unit: Turbine 6, activity: Erection }
  - { id: T1-40, unit: Turbine 1, activity: Commissioning }
  - { id: T2-40, unit: Turbine 2, activity: Commissioning }
  - { id: T3-40, unit: Turbine 3, activity: Commissioning }
  - { id: T4-40, unit: Turbine 4, activity: Commissioning }
  - { id: T5-40, unit: Turbine 5, activity: Commissioning }
  - { id: T6-40, unit: Turbine 6, activity: Commissioning }
