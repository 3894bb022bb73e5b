// In bytes, gzipped. The target is the aim; the budget is where `npm run size` starts to fail.
export const LIMITS = {
  state: { target: 1500, budget: 2000 },
  store: { target: 4500, budget: 9600 },
  loading: { target: 6000, budget: 8600 },
  everything: { target: 10000, budget: 19_300 },
};
