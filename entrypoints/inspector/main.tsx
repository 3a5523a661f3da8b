import { InspectorPage } from '../../src/ui/inspector/inspector-page.tsx';
import { mount } from '../../src/ui/shared/mount.tsx';

mount(<InspectorPage />);
