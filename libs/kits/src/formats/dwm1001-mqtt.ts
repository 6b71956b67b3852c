// A DWM1001 (PANS, PANS PRO or LEAPS) gateway: `{"position": {x, y, z, quality}}`, in metres.
import { note, RETAINED, unreadable, type MessageDecoder, type Reading } from '../reading.js';
import { Recent } from '../recent.js';
import { addressOf, fieldsOf, jsonOf, numberOf, within, type Fields } from '../values.js';
import { Dwm1001Fixes } from './dwm1001-fix.js';

/** After any prefix and network id, PANS puts the node before `uplink`, and LEAPS puts it last. */
const TOPICS = [
  /(?:^|\/)(?<node>[^/]{1,18})\/uplink\/(?<subject>\w+)$/,
  /(?:^|\/)node\/uplink\/(?<subject>\w+)\/(?<node>[^/]{1,18})$/,
];

interface Node {
  readonly isAnchor?: boolean;
  readonly present?: boolean;
}

function battery(tag: string, { batt }: Fields): Reading[] {
  // The unit is undocumented. A fraction would be volts, and look like a flat battery.
  const batteryPercent = within(batt, 0, 100);
  return batteryPercent !== undefined && Number.isInteger(batteryPercent)
    ? [{ kind: 'battery', tag, batteryPercent }]
    : [];
}

export function dwm1001MqttDecoder(): MessageDecoder {
  const fixes = new Dwm1001Fixes();
  const nodes = new Recent<Node>();

  /** Config and status are standing facts, so retained ones count, in either order. */
  const learn = (id: string, news: Node): Reading[] => {
    const node = { ...nodes.get(id), ...news };
    nodes.set(id, node);
    return node.isAnchor && node.present !== undefined
      ? [{ kind: 'presence', anchor: id, present: node.present }]
      : [];
  };

  const locate = (tag: string, body: Fields): Reading => {
    const position = fieldsOf(body.position);
    if (!position) return unreadable('location: has no position');
    const fix = fixes.judge(position, tag);
    const timeUs = numberOf(body.timestamp);
    return fix.kind === 'fix' && timeUs ? { ...fix, timeMs: Math.round(timeUs / 1000) } : fix;
  };

  return (topic, payload, retained) => {
    const { node, subject } = TOPICS.map((form) => form.exec(topic)).find(Boolean)?.groups ?? {};
    const id = addressOf(node);
    if (id === undefined) return [note("the topic is not a node's uplink")];
    if (subject !== 'location' && subject !== 'status' && subject !== 'config') return [];
    // An empty payload clears what was retained.
    if (payload === '') return subject === 'status' ? learn(id, { present: false }) : [];
    const body = fieldsOf(jsonOf(payload));
    if (!body) return [unreadable(`${subject}: is not a JSON object`)];

    if (subject === 'config') {
      const { nodeType } = fieldsOf(body.configuration) ?? body;
      return learn(id, { isAnchor: typeof nodeType === 'string' && /^anchor$/i.test(nodeType) });
    }
    const isNews = !retained && !nodes.get(id)?.isAnchor;
    if (subject === 'status') {
      const presence =
        typeof body.present === 'boolean' ? learn(id, { present: body.present }) : [];
      return isNews && body.present !== false ? battery(id, body) : presence;
    }
    if (retained) return [RETAINED];
    return isNews ? [locate(id, body), ...battery(id, body)] : [];
  };
}
