// Links hold the course's own addresses. These convert the value on top, as `Addresses` does.
import type { Addresses } from "../addresses";
import type { Model } from "../models";
import { type Body, Wasm } from "./wasm";

const turn = (body: Body, { direction }: Addresses): Body => (direction < 0 ? body.constant(-1).op(Wasm.Mul) : body);

export const toIndex = (body: Body, addresses: Addresses): Body => turn(body.plus(-addresses.origin), addresses);

export const toAddress = (body: Body, addresses: Addresses): Body => turn(body, addresses).plus(addresses.origin);

export const toBytes = (body: Body): Body => body.constant(2).op(Wasm.Shl);

export const fromBytes = (body: Body): Body => body.constant(2).op(Wasm.ShrU);

/** Divides by the step without a division. An address between two instructions gives a huge unsigned number. */
export function toCodeIndex(body: Body, { codeStart, codeStep }: Model): Body {
  const twos = 31 - Math.clz32(codeStep & -codeStep);
  const odd = codeStep >> twos;
  // Newton's method, which doubles the correct bits of the inverse modulo 2^32 each time.
  let inverse = odd;
  for (let bits = 3; bits < 32; bits *= 2) inverse = Math.imul(inverse, 2 - Math.imul(odd, inverse));
  body.plus(-codeStart);
  return codeStep === 1 ? body : body.constant(inverse).op(Wasm.Mul).constant(twos).op(Wasm.RotateRight);
}
