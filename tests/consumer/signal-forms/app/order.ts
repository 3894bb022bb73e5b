export interface Order {
  id: string;
  title: string;
  paid: boolean;
  price: number;
  address: { city: string; zip: string };
  lines: { id?: number; text: string }[];
}

export function newOrder(id: string): Order {
  return {
    id,
    title: '',
    paid: false,
    price: 0,
    address: { city: '', zip: '' },
    lines: [
      { id: 1, text: 'tea' },
      { id: 2, text: 'rice' },
    ],
  };
}
