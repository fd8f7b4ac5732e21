// The parts of the API that `Latchkey` loads on first use.
export { Account } from './credits/account';
export { Credits } from './credits/credits';
export { codeIn } from './license/api';
export { Offline } from './license/offline';
export { Shop } from './shop/shop';
export { Updates } from './updates/updates';
