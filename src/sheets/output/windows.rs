//! What Windows does otherwise when a file is replaced: long paths, files held open, and access lists.

use std::ffi::OsString;
use std::io;
use std::os::windows::ffi::OsStrExt;
use std::path::{Component, Path, PathBuf, Prefix};

use windows_sys::Win32::Foundation::{CloseHandle, ERROR_ACCESS_DENIED, ERROR_SHARING_VIOLATION};
use windows_sys::Win32::Security::{
    ACL_REVISION, AddAccessAllowedAce, DACL_SECURITY_INFORMATION, GetFileSecurityW, GetTokenInformation,
    InitializeAcl, InitializeSecurityDescriptor, PROTECTED_DACL_SECURITY_INFORMATION, SE_DACL_PROTECTED,
    SECURITY_DESCRIPTOR, SetFileSecurityW, SetSecurityDescriptorControl, SetSecurityDescriptorDacl,
    TOKEN_QUERY, TOKEN_USER, TokenUser,
};
use windows_sys::Win32::System::Threading::{GetCurrentProcess, OpenProcessToken};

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

/// Gives a file an access list with this user alone in it, and none of its folder's entries.
pub fn restrict_to_owner(path: &Path) -> io::Result<()> {
    /// A security identifier has at most 68 bytes.
    const BYTES: u32 = 256;
    const FILE_ALL_ACCESS: u32 = 0x001F_01FF;
    const DESCRIPTOR_REVISION: u32 = 1;
    let path = wide(path);
    // Of u64, for their alignment.
    let mut user = [0_u64; BYTES as usize / size_of::<u64>()];
    let mut list = user;
    let mut descriptor = SECURITY_DESCRIPTOR::default();
    let descriptor = (&raw mut descriptor).cast();
    let list = list.as_mut_ptr().cast();
    let mut token = std::ptr::null_mut();
    let mut needed = 0;
    // SAFETY: the name ends in a zero, both buffers have BYTES bytes and outlive the calls, each is read only once it has
    // been filled, and the token is closed once.
    let is_restricted = unsafe {
        let has_user = OpenProcessToken(GetCurrentProcess(), TOKEN_QUERY, &mut token) != 0 && {
            let is_read =
                GetTokenInformation(token, TokenUser, user.as_mut_ptr().cast(), BYTES, &mut needed) != 0;
            CloseHandle(token);
            is_read
        };
        has_user
            && InitializeAcl(list, BYTES, ACL_REVISION) != 0
            && AddAccessAllowedAce(
                list,
                ACL_REVISION,
                FILE_ALL_ACCESS,
                (*user.as_ptr().cast::<TOKEN_USER>()).User.Sid,
            ) != 0
            && InitializeSecurityDescriptor(descriptor, DESCRIPTOR_REVISION) != 0
            && SetSecurityDescriptorDacl(descriptor, 1, list, 0) != 0
            && SetSecurityDescriptorControl(descriptor, SE_DACL_PROTECTED, SE_DACL_PROTECTED) != 0
            && SetFileSecurityW(
                path.as_ptr(),
                DACL_SECURITY_INFORMATION | PROTECTED_DACL_SECURITY_INFORMATION,
                descriptor,
            ) != 0
    };
    if is_restricted { Ok(()) } else { Err(io::Error::last_os_error()) }
}

fn wide(path: &Path) -> Vec<u16> {
    path.as_os_str().encode_wide().chain([0]).collect()
}
