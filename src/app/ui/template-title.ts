import type { Template } from '../../template/schema.ts';
import { say } from './language.ts';

export const titleOf = ({ name, id }: Template): string => (name === undefined ? '' : say(name)) || id;
