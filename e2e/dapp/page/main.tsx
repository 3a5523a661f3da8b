import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';
import { connect } from './session.ts';

const root = createRoot(document.getElementById('root') as HTMLElement);
connect().then(
  (session) => root.render(<App session={session} />),
  (error: Error) => root.render(<p role="alert">{error.message}</p>),
);
