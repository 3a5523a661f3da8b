import { Popup } from '../../src/ui/popup/popup.tsx';
import { mount } from '../../src/ui/shared/mount.tsx';

mount(<Popup />);
