import { Pipe, PipeTransform } from '@angular/core';
import { City } from '../model';

const countries = new Intl.DisplayNames('en', { type: 'region' });

/** Where a city is, such as "TX, United States". */
@Pipe({ name: 'place' })
export class PlacePipe implements PipeTransform {
  transform({ region, country }: City): string {
    return [region, countries.of(country)].filter(Boolean).join(', ');
  }
}
