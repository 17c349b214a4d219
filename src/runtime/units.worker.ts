export { audit } from './audit-unit.js';
export { answer, compute, inspect, receive } from './unit-steps.js';
