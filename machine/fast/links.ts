// A link holds the course's own address of a cell. These convert the value on top, as `Addresses` does.
import type { Addresses } from "../addresses";
import { type Body, Wasm } from "./wasm";

const turn = (body: Body, { direction }: Addresses): Body => (direction < 0 ? body.constant(-1).op(Wasm.Mul) : body);

export const toIndex = (body: Body, addresses: Addresses): Body => turn(body.plus(-addresses.origin), addresses);

export const toAddress = (body: Body, addresses: Addresses): Body => turn(body, addresses).plus(addresses.origin);
