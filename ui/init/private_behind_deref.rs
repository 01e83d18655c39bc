use alignas::init;

mod outer {
    pub mod inner {
        #[alignas::alignas(8)]
        pub struct Key {
            pub(crate) id: u8,
            pub(in crate::outer) secret: u8,
        }

        pub struct Open {
            pub secret: u8,
        }

        impl std::ops::Deref for Key {
            type Target = Open;

            fn deref(&self) -> &Open {
                &Open { secret: 0 }
            }
        }
    }
}

fn main() {
    let _ = init!(outer::inner::Key { id: 0, secret: 0 });
}
