// Prints, for each frame of a BVH file as three.js plays it, every bone's place in the world.
// Usage: node three-bvh.mjs THREE_FOLDER FILE.bvh
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [folder, file] = process.argv.slice(2);
const load = (path) => import(pathToFileURL(join(folder, path)));
const { AnimationMixer, LoopOnce, Vector3 } = await load("build/three.module.js");
const { BVHLoader } = await load("examples/jsm/loaders/BVHLoader.js");

const { skeleton, clip } = new BVHLoader().parse(readFileSync(file, "utf8"));
const bones = skeleton.bones.filter((bone) => bone.name !== "ENDSITE");
const mixer = new AnimationMixer(bones[0]);
const action = mixer.clipAction(clip).setLoop(LoopOnce);
action.clampWhenFinished = true;
action.play();

console.log(["t", ...bones.flatMap((bone) => [..."xyz"].map((axis) => `${bone.name}_${axis}`))].join());
for (const time of clip.tracks[0].times) {
  mixer.setTime(time);
  console.log([time, ...bones.flatMap((bone) => bone.getWorldPosition(new Vector3()).toArray())].join());
}
