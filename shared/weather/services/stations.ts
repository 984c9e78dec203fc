import { cellText, parseDelimited } from "../../files/table.ts";
import { DAY_MS } from "../../model/dates.ts";
import { distanceKm } from "../distance.ts";
import type { Coordinates, Station } from "../record.ts";
import type { Access } from "./access.ts";
import { recall, remember } from "./cache.ts";
import { BadReply, request, WeatherUnavailable } from "./http.ts";
import { NOAA } from "./noaa.ts";

export interface NearbyStation extends Station {
  distanceKm: number;
}

const FRESH_DAYS = 30;
const SHOWN = 10;

/** NOAA publishes the list both in fixed columns and as CSV. */
function parseStationList(text: string): Station[] {
  const rows = /^"?GHCN_ID/.test(text)
    ? parseDelimited(text, "the station list").rows.map((row) => [0, 1, 2, 5].map((column) => cellText(row[column])))
    : text
        .split("\n")
        .map((line) => [line.slice(0, 11), line.slice(12, 20), line.slice(21, 30), line.slice(41, 71).trim()]);
  const stations = rows
    .map(([id = "", latitude = "", longitude = "", name]) => ({
      id,
      name,
      latitude: Number.parseFloat(latitude),
      longitude: Number.parseFloat(longitude),
    }))
    .filter(
      ({ id, latitude, longitude }) => id.length === 11 && Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180,
    );
  if (stations.length === 0) throw new BadReply("its reply was not a list of stations");
  return stations;
}

async function stationList(access: Access): Promise<Station[]> {
  const cached = await recall<Station[]>(access, "stations");
  if (cached && access.now() - cached.fetchedAt < FRESH_DAYS * DAY_MS) return cached.value;
  try {
    access.onFetch?.("Fetching NOAA's list of stations");
    const stations = await request(access, NOAA, access.urls.stations, parseStationList);
    if (!stations) throw new WeatherUnavailable("NOAA's list of stations was not found (HTTP 404).");
    await remember(access, "stations", stations);
    return stations;
  } catch (error) {
    if (cached && error instanceof WeatherUnavailable) return cached.value;
    throw error;
  }
}

export async function findStations(access: Access, location: Coordinates): Promise<NearbyStation[]> {
  return (await stationList(access))
    .map((station) => ({ ...station, distanceKm: distanceKm(location, station) }))
    .sort((a, b) => a.distanceKm - b.distanceKm)
    .slice(0, SHOWN);
}
