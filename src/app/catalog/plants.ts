export interface Plant {
  readonly name: string;
  readonly care: string;
  readonly price: number;
  readonly rating: number;
  readonly look: Look;
}

export interface Look {
  readonly leaf: 'broad' | 'blade' | 'round' | 'rosette';
  readonly greens: readonly [string, string];
  readonly pot: string;
  readonly backdrop: string;
}

export const PLANTS: readonly Plant[] = [
  {
    name: 'Rubber plant',
    care: 'Bright shade',
    price: 35,
    rating: 4.8,
    look: { leaf: 'broad', greens: ['#24563f', '#3c7a56'], pot: '#cf7049', backdrop: '#f6e3d3' },
  },
  {
    name: 'Snake plant',
    care: 'Hard to kill',
    price: 25,
    rating: 4.9,
    look: { leaf: 'blade', greens: ['#35704c', '#7aa85a'], pot: '#fffaf0', backdrop: '#e0ebd5' },
  },
  {
    name: 'Money plant',
    care: 'Pet friendly',
    price: 15,
    rating: 4.7,
    look: { leaf: 'round', greens: ['#3f8a55', '#6db36a'], pot: '#e3ab45', backdrop: '#f8eecb' },
  },
  {
    name: 'Blue agave',
    care: 'Full sun',
    price: 20,
    rating: 4.6,
    look: { leaf: 'rosette', greens: ['#44807c', '#78b0a3'], pot: '#35506b', backdrop: '#dde9ec' },
  },
  {
    name: 'Prayer plant',
    care: 'Likes a mist',
    price: 30,
    rating: 4.5,
    look: { leaf: 'broad', greens: ['#7c4560', '#5a9464'], pot: '#fffaf0', backdrop: '#f3dfe0' },
  },
  {
    name: 'Aloe',
    care: 'Water monthly',
    price: 10,
    rating: 4.8,
    look: { leaf: 'rosette', greens: ['#4b8a4f', '#8abb68'], pot: '#cf7049', backdrop: '#eee8d8' },
  },
];
