export interface Order {
  id: number;
  customer: string;
  city: string;
  note: string;
  status: 'open' | 'shipped';
}

export interface Line {
  id: number;
  orderId: number;
  item: string;
  quantity: number;
}

export interface ShopEvent {
  id: number;
  text: string;
}

export interface Settings {
  id: string;
  shopName: string;
  pageSize: number;
}
