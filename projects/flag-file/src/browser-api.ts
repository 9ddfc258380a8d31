// What the admin page shares with the server. Nothing here may import from Node.
export { abridge, isUnchanged, restore } from './definitions/abridge';
export { blockName, blockOf, expand, isSwitchedOn, settingsIn } from './definitions/settings';
