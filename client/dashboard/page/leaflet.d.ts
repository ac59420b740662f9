// The part of Leaflet that the page uses. The build embeds the library itself.

export type LatLng = [number, number];

export interface Point {
  x: number;
  y: number;
}

export interface Map {
  on(events: string, handler: (event: { containerPoint: Point }) => void): Map;
  fitBounds(corners: LatLng[], options: object): Map;
  panTo(centre: LatLng, options: object): Map;
  invalidateSize(): Map;
  project(place: LatLng, zoom: number): Point;
  getPixelBounds(): { min: Point };
  getZoom(): number;
  remove(): Map;
}

export interface Layer {
  addTo(map: Map): Layer;
  remove(): Layer;
}

export const CRS: { Simple: object; EPSG3857: object };
export function map(element: HTMLElement, options: object): Map;
export function tileLayer(url: string, options: object): Layer;
