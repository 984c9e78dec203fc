// The WMO code tables that a SYNOP report's weather groups use (Manual on Codes, WMO-No. 306).

const span = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** The codes that mean each thing happened at the station. Snow that only lies or blows is not among them. */
export interface EventCodes {
  snow: number[];
  thunder: number[];
  wet: number[];
}

export const MANNED: Record<"present" | "past", EventCodes> = {
  // Table 4677 (ww). 13 is lightning without thunder. 93-95 and 97 do not say whether it snowed.
  present: {
    snow: [22, 23, 26, ...span(68, 75), 77, 78, ...span(83, 86)],
    thunder: [17, 29, ...span(91, 99)],
    wet: [...span(20, 27), ...span(50, 75), ...span(77, 97), 99],
  },
  // Table 4561 (W1, W2).
  past: { snow: [7], thunder: [9], wet: span(5, 8) },
};

export const AUTOMATIC: typeof MANNED = {
  // Table 4680 (wawa).
  present: {
    snow: [24, 45, 46, 67, 68, ...span(70, 73), 77, ...span(85, 87)],
    thunder: [26, ...span(90, 96)],
    wet: [...span(21, 25), ...span(40, 77), ...span(80, 89), 92, 93, 95, 96],
  },
  // Table 4531 (Wa1, Wa2).
  past: { snow: [7], thunder: [9], wet: span(4, 8) },
};

/** Table 4019 (tR): the hours that a precipitation amount covers. */
export const WINDOW_HOURS: Record<string, number> = { 1: 6, 2: 12, 3: 18, 4: 24, 5: 1, 6: 2, 7: 3, 8: 9, 9: 15 };

/** Table 3590 (RRR): whole millimetres, then 990 for a trace and 991-999 for tenths. */
export const precipitationMm = (code: number): number => (code < 990 ? code : (code - 990) / 10);
