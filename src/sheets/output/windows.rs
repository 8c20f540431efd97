//! What Windows does otherwise when a file is replaced: long paths, files held open, and access lists.

use std::ffi::OsString;
use std::io;
use std::os::windows::ffi::OsStrExt;
use std::path::{Component, Path, PathBuf, Prefix};

use windows_sys::Win32::Foundation::{ERROR_ACCESS_DENIED, ERROR_SHARING_VIOLATION};
use windows_sys::Win32::Security::{DACL_SECURITY_INFORMATION, GetFileSecurityW, SetFileSecurityW};

/// The path in the form `\\?\C:\…`, which may be longer than 260 characters. The standard library uses this form by
/// itself, but `tempfile` and the calls below do not.
pub fn without_length_limit(path: &Path) -> PathBuf {
    let Ok(absolute) = std::path::absolute(path) else { return path.to_owned() };
    let mut components = absolute.components();
    let Some(Component::Prefix(prefix)) = components.next() else { return absolute };
    let mut root = OsString::from(r"\\?\");
    match prefix.kind() {
        Prefix::Disk(_) => root.push(prefix.as_os_str()),
        Prefix::UNC(server, share) => root.extend([r"UNC\".as_ref(), server, r"\".as_ref(), share]),
        _ => return absolute,
    }
    root.push(r"\");
    let mut long = PathBuf::from(root);
    long.extend(components.filter(|component| *component != Component::RootDir));
    long
}

/// Whether a rename may have failed because another program has one of the two files open.
pub fn is_held_open(error: &io::Error) -> bool {
    let code = error.raw_os_error().map(i32::cast_unsigned);
    matches!(code, Some(ERROR_SHARING_VIOLATION | ERROR_ACCESS_DENIED))
}

/// Copies the access list, which says who may read and write. `std::fs::Permissions` is only the read-only flag.
pub fn copy_permissions(from: &Path, to: &Path) -> io::Result<()> {
    /// An access list has at most 64 KB, and the descriptor around it 20 bytes.
    const BYTES: u32 = (64 << 10) + 64;
    let from = wide(from);
    let to = wide(to);
    // Of u64, for the descriptor's alignment.
    let mut buffer = vec![0_u64; BYTES as usize / size_of::<u64>()];
    let descriptor = buffer.as_mut_ptr().cast();
    let mut needed = 0;
    // SAFETY: both names end in a zero, the buffer has BYTES bytes, and it is read only once it has been filled.
    let is_copied = unsafe {
        GetFileSecurityW(from.as_ptr(), DACL_SECURITY_INFORMATION, descriptor, BYTES, &mut needed) != 0
            && SetFileSecurityW(to.as_ptr(), DACL_SECURITY_INFORMATION, descriptor) != 0
    };
    if is_copied { Ok(()) } else { Err(io::Error::last_os_error()) }
}

fn wide(path: &Path) -> Vec<u16> {
    path.as_os_str().encode_wide().chain([0]).collect()
}
