import { ActivityPage } from '../../src/ui/activity/activity-page.tsx';
import { mount } from '../../src/ui/shared/mount.tsx';

mount(<ActivityPage />);
