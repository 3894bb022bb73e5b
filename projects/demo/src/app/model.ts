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
  /** Made by the server. Until it has answered, a new stop has a negative one. */
  id: number;
  city: City;
  /** The route goes from the lowest rank to the highest. */
  rank: number;
  nights: number;
  note: string;
}
