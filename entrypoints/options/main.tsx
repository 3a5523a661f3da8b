import { OptionsPage } from '../../src/ui/options/options-page.tsx';
import { mount } from '../../src/ui/shared/mount.tsx';

mount(<OptionsPage />);
