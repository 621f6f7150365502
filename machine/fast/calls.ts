// Records and registers: what a call writes, and what a return or a move of RP must find.
import { Op } from "../instructions";
import { hasResultCell } from "../models";
import type { Cursor } from "./cursor";
import { Control } from "./layout";
import { fromBytes, toAddress, toBytes, toCodeIndex, toIndex } from "./links";
import { Wasm } from "./wasm";

export function writeHeader(c: Cursor): void {
  const { body, places, top } = c;
  const { model, memory, addresses } = c.state;
  const write = (offset: number) => places.write(places.at(0, top + offset));
  if (model.clearsResult && hasResultCell(model)) {
    body.constant(0);
    write(0);
  }
  toAddress(c.indexOf(c.instruction.l, 0), addresses);
  write(model.staticLink);
  toAddress(c.indexOf(0, 0), addresses);
  write(model.dynamicLink);
  body.constant(addresses.ofCode(c.pc + 1));
  write(model.returnAddress);
  if (!memory.tracked) return;
  const serial = places.newLocal();
  body.setControl(Control.Calls, () => body.control(Control.Calls).plus(1).tee(serial));
  body
    .get(Control.Bp)
    .get(serial)
    .store(c.region.layout.marks + 4 * (top + model.staticLink));
}

/** Leaves to the interpreter unless the return lands as planned. Returns the code that then sets BP and PC. */
export function checkReturn(c: Cursor): () => void {
  const { body, places } = c;
  const { model, code, addresses } = c.state;
  const [caller, target] = [places.newLocal(), places.newLocal()];
  body.get(Control.Bp).control(Control.ReturnFloor).op(Wasm.LeU);
  c.sideExit();
  toCodeIndex(places.read(places.at(0, model.returnAddress)), model)
    .tee(target)
    .constant(code.length)
    .op(Wasm.GeU);
  c.sideExit();
  toIndex(places.read(places.at(0, model.dynamicLink)), addresses)
    .tee(caller)
    .constant(1)
    .op(Wasm.LtS);
  c.sideExit();
  toBytes(body.get(target)).load(c.region.layout.depths).get(caller).op(Wasm.Add);
  fromBytes(body.get(Control.Bp)).op(Wasm.Ne);
  c.sideExit();
  return () => toBytes(body.get(caller)).set(Control.Bp).get(target).set(Control.Pc);
}

/** Leaves to the interpreter unless the new RP is a register. Returns the code that then sets it. */
export function checkRegisterMove(c: Cursor): () => void {
  const { body, places } = c;
  const { op, m } = c.instruction;
  const moved = places.newLocal();
  if (op === Op.AdvanceRegisters) fromBytes(body.get(Control.Rp)).plus(m);
  else {
    body.get(Control.Rp).op(Wasm.Eqz);
    c.sideExit();
    body.get(Control.Rp).load(c.region.layout.registers - 4);
  }
  fromBytes(body.tee(moved).control(Control.RegisterRoof)).op(Wasm.GeU);
  c.sideExit();
  return () => toBytes(body.get(moved)).set(Control.Rp);
}
