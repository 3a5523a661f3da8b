import { type ReactNode, useEffect } from 'react';
import { SettingsProvider } from '../forms/settings-provider.tsx';
import { PageFrame } from '../shared/page-frame.tsx';
import { BackupSection } from './backup-section.tsx';
import { BundleSection } from './bundle-section.tsx';
import { DamageReport } from './damage-report.tsx';
import { DefaultsSection } from './defaults-section.tsx';
import { NetworksSection } from './networks-section.tsx';
import { PhishingSection } from './phishing-section.tsx';
import { RulesSection } from './rules-section.tsx';
import { SECTIONS } from './section.tsx';
import { SitesSection } from './sites-section.tsx';
import './options.css';

export function OptionsPage(): ReactNode {
  return (
    <PageFrame title="Settings">
      <SettingsProvider>
        <Sections />
      </SettingsProvider>
    </PageFrame>
  );
}

function Sections(): ReactNode {
  // The browser looked for the linked section before the settings were read.
  useEffect(() => {
    document.getElementById(location.hash.slice(1))?.scrollIntoView();
  }, []);
  return (
    <>
      <nav className="row section-links" aria-label="Sections">
        {Object.entries(SECTIONS).map(([id, title]) => (
          <a key={id} href={`#${id}`}>
            {title}
          </a>
        ))}
      </nav>
      <DamageReport />
      <DefaultsSection />
      <SitesSection />
      <PhishingSection />
      <RulesSection />
      <NetworksSection />
      <BundleSection />
      <BackupSection />
    </>
  );
}
