// Invented weather, and writers for the formats in which real weather comes.
import { formatDay, newYearsDay } from "../../shared/model/dates.ts";
import { range } from "../../shared/model/numbers.ts";
import { Random } from "../../shared/model/random.ts";

/** A cool, wet climate at the precision at which weather is published. A year is the same whenever it is asked for. */
export function inventYears(first, last = first) {
  return range(last - first + 1).flatMap((offset) => {
    const random = new Random(first + offset);
    const newYear = newYearsDay(first + offset);
    return range(newYearsDay(first + offset + 1) - newYear).map((index) => {
      const meanC = Math.round(80 - 95 * Math.cos(index / 58.1) + (random.next() - 0.5) * 120) / 10;
      const precipitationMm = random.pick([
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0,
        0.4,
        2.5,
        2.5,
        6.1,
        9.9,
        10,
        random.pick([14, 14, 29.9, 30]),
      ]);
      const wet = precipitationMm > 0;
      const windKmh = random.pick([7.2, 10.8, 14.4, 14.4, 18, 18, 21.6, 25.2, 28.8, 32.4, 36]);
      const day = { day: newYear + index, meanC, minC: meanC - 4, maxC: meanC + 4, precipitationMm, windKmh };
      return { ...day, snow: wet && meanC < 1, thunder: wet && meanC > 15 && random.next() < 0.5, wet };
    });
  });
}

const fahrenheit = (celsius) => (celsius * 1.8 + 32).toFixed(1);
const events = ({ wet, snow, thunder }) => `0${+(wet && !snow)}${+snow}0${+thunder}0`;
const lines = (rows) => `${rows.join("\n")}\n`;

export function gsodCsv(days, station = "01234099999") {
  const header = "STATION DATE LATITUDE LONGITUDE NAME TEMP MXSPD MAX MIN PRCP PRCP_ATTRIBUTES FRSHTT".split(" ");
  const rows = days.map((d) => [
    ...[
      station,
      formatDay(d.day),
      "54.2",
      "16.15",
      "TESTVILLE, XX",
      fahrenheit(d.meanC),
      (d.windKmh / 1.852).toFixed(1),
    ],
    ...[fahrenheit(d.maxC), fahrenheit(d.minC), (d.precipitationMm / 25.4).toFixed(3), d.flag ?? "G", events(d)],
  ]);
  return lines([header, ...rows].map((row) => row.map((cell) => `"${cell}"`).join()));
}

export function gsodOp(days) {
  const header =
    "STN--- WBAN   YEARMODA    TEMP       DEWP      SLP        STP       VISIB      WDSP     MXSPD   GUST    MAX     MIN   PRCP   SNDP   FRSHTT";
  const rows = days.map(
    (d) =>
      `012340 99999  ${formatDay(d.day).replaceAll("-", "")}  ${fahrenheit(d.meanC)} 24  9999.9  0  9999.9  0  9999.9  0  999.9  0  999.9  0  ` +
      `${(d.windKmh / 1.852).toFixed(1)}  999.9  ${fahrenheit(d.maxC)}*  ${fahrenheit(d.minC)}  ${(d.precipitationMm / 25.4).toFixed(3)}G 999.9  ${events(d)}`,
  );
  return lines([header, ...rows]);
}

export function ssodCsv(days, station = "XXM00001234") {
  const header =
    "STATION,Station_name,DATE,LATITUDE,LONGITUDE,mean_temperature,max_wind_speed,total_precipitation,total_precipitation_Measurement_Code,observed_pres_wx";
  const rows = days.map((d) => [
    station,
    "TESTVILLE",
    formatDay(d.day),
    54.21,
    16.15,
    d.meanC,
    (d.windKmh / 3.6).toFixed(1),
    d.precipitationMm,
    "G",
    events(d),
  ]);
  return lines([header, ...rows.map((row) => row.join())]);
}

export function openMeteoJson(days, { imperial = false } = {}) {
  const inches = (mm) => Number((mm / 25.4).toFixed(3));
  const variables = {
    time: ["iso8601", (d) => formatDay(d.day)],
    temperature_2m_mean: imperial ? ["°F", (d) => Number(fahrenheit(d.meanC))] : ["°C", (d) => d.meanC],
    precipitation_sum: imperial ? ["inch", (d) => inches(d.precipitationMm)] : ["mm", (d) => d.precipitationMm],
    snowfall_sum: imperial ? ["inch", (d) => (d.snow ? 0.028 : 0)] : ["cm", (d) => (d.snow ? 0.07 : 0)],
    wind_speed_10m_max: imperial
      ? ["mp/h", (d) => Number((d.windKmh / 1.609344).toFixed(1))]
      : ["km/h", (d) => d.windKmh],
    weather_code: ["wmo code", (d) => (d.thunder ? 95 : 3)],
  };
  const each = (pick) =>
    Object.fromEntries(Object.entries(variables).map(([name, variable]) => [name, pick(variable)]));
  return {
    latitude: 54.2,
    longitude: 16.15,
    utc_offset_seconds: 3600,
    daily_units: each(([unit]) => unit),
    daily: each(([, value]) => days.map(value)),
  };
}

export function openMeteoCsv(days, options) {
  const { daily, daily_units } = openMeteoJson(days, options);
  const names = Object.keys(daily);
  const header = names.map((name) => (name === "time" ? name : `${name} (${daily_units[name]})`)).join();
  const rows = days.map((_, index) => names.map((name) => daily[name][index]).join());
  return lines([
    "latitude,longitude,elevation,utc_offset_seconds,timezone",
    "54.2,16.15,34.0,3600,Europe/Warsaw",
    "",
    header,
    ...rows,
  ]);
}

export function synopLine(date, hour, groups, { station = "01234", windUnit = 1 } = {}) {
  const clock = String(hour).padStart(2, "0");
  return `${station},${date.replaceAll("-", ",")},${clock},00,AAXX ${date.slice(8)}${clock}${windUnit} ${station} ${groups}=`;
}

/** A manned station that reports every `step` hours, with the day's precipitation at the midnight that ends it. */
export function ogimetLines(days, step = 6) {
  const pad = (value, width) => String(Math.round(value)).padStart(width, "0");
  return lines(
    days.flatMap((d, index) =>
      range(24 / step).map((turn) => {
        const hour = turn * step;
        const weather = hour === 12 && d.wet ? ` 7${d.thunder ? 95 : d.snow ? 71 : 61}22` : "";
        const rain = hour === 0 && index > 0 ? ` 333 7${pad(days[index - 1].precipitationMm * 10, 4)}` : "";
        const groups = `4${weather ? 1 : 2}997 827${pad(d.windKmh / 3.6, 2)} 1${+(d.meanC < 0)}${pad(Math.abs(d.meanC) * 10, 3)}${weather}${rain}`;
        return synopLine(formatDay(d.day), hour, groups);
      }),
    ),
  );
}
