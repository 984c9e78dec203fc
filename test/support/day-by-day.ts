// A project's calendars and weather, read from its own keys and walked a day at a time. It shares no code with the model.
const WEEK = ["sun", "mon", "tue", "wed", "thu", "fri", "sat"];
const TINY = 1e-7;

export function dayByDay(project, start) {
  const dateOf = (day) => new Date(Date.parse(start) + day * 86_400_000);
  const works = (name) => {
    const {
      workdays = WEEK.slice(1, 6),
      holidays = [],
      closed = [],
      extraWorkdays = [],
    } = { ...project.calendar, ...project.calendars?.[name] };
    return (day) => {
      const date = dateOf(day).toISOString().slice(0, 10);
      const isClosed = closed.some(({ from, to }) => {
        const when = date.slice(-from.length);
        return from <= to ? when >= from && when <= to : when >= from || when <= to;
      });
      return Number(
        extraWorkdays.includes(date) ||
          (workdays.includes(WEEK[dateOf(day).getUTCDay()]) && !holidays.includes(date) && !isClosed),
      );
    };
  };
  const pace =
    ({ calendar, stoppedBy = [] }) =>
    (day) =>
      stoppedBy.reduce(
        (share, factor) => share * project.weather.coefficients[factor][dateOf(day).getUTCMonth()],
        works(calendar)(day),
      );
  const amount = (rate, from, to) => {
    let total = 0;
    for (let day = Math.floor(from); day < to; day++)
      total += rate(day) * (Math.min(to, day + 1) - Math.max(from, day));
    return total;
  };
  /** The instant that lies so many days of `rate` after another, or before it. */
  const shift = (rate, from, days) => {
    let [time, left] = [from, Math.abs(days)];
    while (left > TINY && (days > 0 || time > TINY)) {
      const day = days > 0 ? Math.floor(time + TINY) : Math.ceil(time - TINY) - 1;
      const step = Math.min(days > 0 ? day + 1 - time : time - day, left / rate(day));
      [time, left] = [time + Math.sign(days) * step, left - step * rate(day)];
    }
    return time;
  };
  const timeOf = (moment = 0) =>
    typeof moment === "number" ? moment : (Date.parse(moment) - Date.parse(start)) / 86_400_000;
  return { works, pace, amount, shift, timeOf };
}

export function kmBetween({ position: a }, { position: b }) {
  if ("x" in a) return Math.hypot(a.x - b.x, a.y - b.y) / 1000;
  const across = (a.longitude - b.longitude) * Math.cos(((a.latitude + b.latitude) * Math.PI) / 360);
  return (6371 * Math.PI * Math.hypot(a.latitude - b.latitude, across)) / 180;
}
