/** The bundled target and the fault that `DICTCONFORM_PLANTED` names, as a target file. */
import { loadTarget } from '../targets/load.ts';
import { plant } from './planted-faults.ts';

const [name, fault] = JSON.parse(process.env.DICTCONFORM_PLANTED as string);

export default plant(await loadTarget(name), fault);
