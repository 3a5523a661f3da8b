import '../../src/ui/review/screen-feed.ts';
import { ReviewWindow } from '../../src/ui/review/review-window.tsx';
import { mount } from '../../src/ui/shared/mount.tsx';

mount(<ReviewWindow />);
