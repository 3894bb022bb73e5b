export interface Point {
  longitude: number;
  latitude: number;
}

export interface City extends Point {
  id: number;
  name: string;
  /** An ISO 3166 code, such as PT. */
  country: string;
  /** A code such as TX, or empty. */
  region: string;
  population: number;
}

export interface Stop {
  id: string;
  city: City;
  nights: number;
  note: string;
}

export interface SavedTrip {
  /** Counts saves, so that the server can refuse one that would overwrite another tab's. */
  revision: number;
  stops: Stop[];
}
