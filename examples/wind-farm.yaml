# yaml-language-server: $schema=../project.schema.json
#
# The wind farm of Podolski, Rosłon and Sroka (2025), doi:10.3390/app151910769. This is a RECONSTRUCTION:
# the paper gives its task table only as an image, and no billing period, lags or penalty rates.
#   From the paper: units and types, activities, weather, deadlines, indirect cost, margin, the two rates.
#   Fitted:         the durations, to the start and finish days of its Tables 2 and 6; then the late and
#                   idle rates, to its two profits.
#   Assumed:        task costs, crew rates, 30-day billing, lags of one period, discount per year, holidays.
# So where the figures agree with the paper's, that is calibration and not confirmation.
version: 1
name: Koszalin wind farm (reconstruction)
currency: USD

# With no `latest`, the candidates are this date and the first of each of the next eleven months.
start: { earliest: 2026-01-01 }

# Monday to Friday, less Poland's public holidays.
calendar: { country: PL }

# The share of days not lost to each factor, January to December (the paper's Table 4).
# For your own site, name weather files, a station or a location instead.
weather:
  coefficients:
    frost: [0.7327, 0.8112, 0.9143, 1, 1, 1, 1, 1, 1, 1, 0.9333, 0.8525]
    rain10: [0.9539, 0.9541, 0.9952, 1, 0.9667, 0.9585, 0.8714, 0.9217, 0.9476, 0.9585, 0.9714, 0.9724]
    rain30: [1, 1, 1, 1, 1, 1, 0.9952, 0.9954, 1, 1, 1, 1]
    wind: [0.9124, 0.9133, 0.9524, 0.9539, 0.9667, 0.9908, 0.9905, 0.9954, 0.9952, 0.9631, 0.9905, 0.9447]
    snow: [0.7005, 0.7755, 0.8714, 0.9032, 0.9762, 1, 1, 1, 0.981, 0.9908, 0.8905, 0.7834]
    storm: [1, 1, 0.9952, 0.9816, 0.9048, 0.8986, 0.8333, 0.8664, 0.9429, 0.9954, 0.9857, 1]

# Every turbine goes through these in order (the paper's Table 3). Each activity has one crew, which costs
# costPerDay while on a task and idleCostPerDay while it waits for its next.
activities:
  - name: Surveying and land clearing
    stoppedBy: [rain10, snow]
    costPerDay: 3000
    idleCostPerDay: 2960
  - name: Access road construction
    stoppedBy: [rain10, snow]
    costPerDay: 3000
    idleCostPerDay: 2960
  - name: Foundation construction
    stoppedBy: [frost, rain10, wind, snow, storm]
    costPerDay: 3000
    idleCostPerDay: 2960
  - name: Crane pad construction
    stoppedBy: [frost, rain10, wind, snow, storm]
    costPerDay: 3000
    idleCostPerDay: 2960
  - name: Turbine installation I
    stoppedBy: [frost, rain30, wind, storm]
    costPerDay: 3000
    idleCostPerDay: 2960
  - name: Electrical network installation
    stoppedBy: [rain10, wind, snow, storm]
    costPerDay: 3000
    idleCostPerDay: 2960
  - name: Turbine installation II
    stoppedBy: [frost, rain30, wind, storm]
    costPerDay: 3000
    idleCostPerDay: 2960
  - name: Substation construction
    stoppedBy: [frost, rain10, wind, snow, storm]
    costPerDay: 3000
    idleCostPerDay: 2960
  - name: Site rehabilitation
    stoppedBy: [rain10, snow]
    costPerDay: 3000
    idleCostPerDay: 2960
  - name: Turbine commissioning
    stoppedBy: []
    costPerDay: 3000
    idleCostPerDay: 2960

# One number per activity: working days in perfect weather, and fixed cost.
unitTypes:
  A:
    days: [10, 16, 61, 4, 4, 16, 14, 8, 17, 13]
    cost: [14000, 56000, 182000, 28000, 420000, 98000, 462000, 98000, 14000, 28000]
  B:
    days: [8, 14, 34, 4, 8, 6, 4, 9, 10, 4]
    cost: [32000, 128000, 416000, 64000, 960000, 224000, 1056000, 224000, 32000, 64000]
  C:
    days: [18, 24, 84, 16, 25, 31, 14, 8, 17, 26]
    cost: [52000, 208000, 676000, 104000, 1560000, 364000, 1716000, 364000, 52000, 104000]

# This order, from the earliest start, is the baseline that the search has to beat.
units:
  - { id: O1, type: A }
  - { id: O2, type: A }
  - { id: O3, type: A }
  - { id: O4, type: A }
  - { id: O5, type: B }
  - { id: O6, type: B }
  - { id: O7, type: B }
  - { id: O8, type: C }
  - { id: O9, type: C }
  - { id: O10, type: C }

# The deadlines, in days after the start, are for a number of finished turbines, whichever they are.
milestones:
  - { unitsComplete: 1, deadline: 200, penaltyPerDay: 2440 }
  - { unitsComplete: 2, deadline: 200, penaltyPerDay: 2440 }
  - { unitsComplete: 3, deadline: 400, penaltyPerDay: 2440 }
  - { unitsComplete: 4, deadline: 400, penaltyPerDay: 2440 }
  - { unitsComplete: 5, deadline: 600, penaltyPerDay: 2440 }
  - { unitsComplete: 6, deadline: 600, penaltyPerDay: 2440 }
  - { unitsComplete: 7, deadline: 1000, penaltyPerDay: 2440 }
  - { unitsComplete: 8, deadline: 1000, penaltyPerDay: 2440 }
  - { unitsComplete: 9, deadline: 1300, penaltyPerDay: 2440 }
  - { unitsComplete: 10, deadline: 1300, penaltyPerDay: 2440 }

finance:
  indirectCostPerDay: 8000 # per calendar day
  billing: 30 # days in a billing period
  incomeLag: 1 # work is paid for one period later
  penaltyLag: 1
  discount: { perYear: 0.10 }
  overdraft: { perPeriod: 0.06 }
  contract: { type: cost-plus, margin: 0.4 }
