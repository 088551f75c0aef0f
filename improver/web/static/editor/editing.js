// Sends an edit, and keeps the right part chosen after it.

import { distance, least, plus, times } from "../plan/geometry.js";
import { change, editOf } from "../server.js";
import { prefer, shownFloor } from "../store.js";
import { t } from "../words.js";

/** @type {(part: Part, changes: Record<string, any>) => Promise<void>} */
export async function editPart(part, changes) {
  if (!(await change("plan/edit", editOf(part, changes), changes.remove ? t("Deleted.") : t("Changed.")))) return;
  if (changes.remove) return prefer({ chosen: "" });
  if (part.kind !== "wall") return;
  // Walls are numbered anew when one moves, so the one that lies nearest to where it went is chosen again.
  const went = plus(part.at, times(part.axis ?? [0, 0], changes.distance ?? 0));
  const walls = shownFloor()?.parts.filter((each) => each.kind === "wall") ?? [];
  prefer({ chosen: least(walls, (wall) => distance(wall.at, went))?.id ?? "" });
}
