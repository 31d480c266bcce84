import {
  BookOpen,
  Check,
  ChevronDown,
  Download,
  FilePlus2,
  FolderOpen,
  History,
  Keyboard,
  Layers,
  LayoutGrid,
  Link,
  Monitor,
  Moon,
  Scale,
  Shapes,
  Sun,
} from 'lucide-react';
import { browseFiles, saveProjectFile } from '../project/files.ts';
import { openDialog } from '../state/dialogs.ts';
import { chooseTheme, useTheme } from '../theme/theme.ts';
import { Button } from '../ui/Button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../ui/Menu.tsx';
import { newProject } from './commands.ts';

const THEMES = [
  { theme: 'light', label: 'Light', icon: Sun },
  { theme: 'dark', label: 'Dark', icon: Moon },
  { theme: 'system', label: 'As the system', icon: Monitor },
] as const;

export function MainMenu() {
  const { choice } = useTheme();
  const trigger = (
    <Button variant="ghost" className="logo" aria-label="Menu">
      <img src="icon.svg" alt="" width={22} height={22} />
      <ChevronDown />
    </Button>
  );
  return (
    <Menu trigger={trigger}>
      <MenuItem icon={FilePlus2} onSelect={newProject}>
        New project
      </MenuItem>
      <MenuItem icon={FolderOpen} keys="mod+o" onSelect={browseFiles}>
        Open a file…
      </MenuItem>
      <MenuItem icon={History} onSelect={() => openDialog({ kind: 'recent' })}>
        Recent projects…
      </MenuItem>
      <MenuItem icon={LayoutGrid} onSelect={() => openDialog({ kind: 'examples' })}>
        Examples…
      </MenuItem>
      <MenuItem icon={Shapes} onSelect={() => openDialog({ kind: 'fill' })}>
        Fill with many sizes…
      </MenuItem>
      <MenuItem icon={Layers} onSelect={() => openDialog({ kind: 'rack' })}>
        My rack of sheets…
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={Download} keys="mod+s" onSelect={saveProjectFile}>
        Save to a file
      </MenuItem>
      <MenuItem icon={Link} onSelect={() => openDialog({ kind: 'share' })}>
        Share a link…
      </MenuItem>
      <MenuSeparator />
      {THEMES.map(({ theme, label, icon }) => (
        <MenuItem key={theme} icon={icon} onSelect={() => chooseTheme(theme)}>
          {label}
          {theme === choice && <Check className="chosen" aria-label="(chosen)" />}
        </MenuItem>
      ))}
      <MenuSeparator />
      <MenuItem icon={BookOpen} onSelect={() => openDialog({ kind: 'manual' })}>
        Manual
      </MenuItem>
      <MenuItem icon={Keyboard} keys="?" onSelect={() => openDialog({ kind: 'help' })}>
        Shortcuts
      </MenuItem>
      <MenuItem icon={Scale} onSelect={() => open('THIRD-PARTY-NOTICES.txt', '_blank', 'noopener')}>
        Licences
      </MenuItem>
    </Menu>
  );
}
