import { mount } from '../../src/ui/shared/mount.tsx';
import { WelcomePage } from '../../src/ui/welcome/welcome-page.tsx';

mount(<WelcomePage />);
